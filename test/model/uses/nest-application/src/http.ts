import {
  BadRequestException,
  Catch,
  Controller,
  ForbiddenException,
  Get,
  Injectable,
  Param,
  UnprocessableEntityException,
  UseFilters,
  UseGuards,
  type ArgumentsHost,
} from "@nestjs/common";
import { ModuleRef } from "@nestjs/core";
import { Orders, OutOfStock, Rates } from "./services";

@Injectable()
export class StaffGuard {
  private readonly isStaff = false;

  canActivate(): boolean {
    if (!this.isStaff) throw new ForbiddenException("staff only");
    return true;
  }
}

@Injectable()
export class CountPipe {
  transform(text: string): number {
    if (!/^\d+$/.test(text)) throw new BadRequestException(`${text} is no count`);
    return Number(text);
  }
}

@Catch(OutOfStock)
export class StockFilter {
  catch({ missing }: OutOfStock, host: ArgumentsHost): void {
    host.switchToHttp().getResponse().status(409).json({ missing });
  }
}

@Controller("orders")
@UseFilters(StockFilter)
export class OrdersController {
  constructor(
    private readonly orders: Orders,
    private readonly rates: Rates,
    private readonly modules: ModuleRef,
  ) {}

  @Get(":article/:count")
  async place(@Param("article") article: string, @Param("count", CountPipe) count: number) {
    if (count === 0) throw new UnprocessableEntityException("nothing ordered");
    return this.orders.place(article, count);
  }

  @Get("rate")
  async rate() {
    return { rate: await this.rates.current() };
  }

  @Get("audit")
  @UseGuards(StaffGuard)
  audit() {
    return [];
  }

  @Get("greeting")
  greeting() {
    return this.modules.get("greeter").greet(false);
  }
}
